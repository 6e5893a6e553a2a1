/** An object whose listed properties, when set, are recorded in `record`. */
function recorder(type, record, properties, members = {}) {
  const object = { type, ...members };
  for (const property of properties) {
    Object.defineProperty(object, property, { set: (value) => void (record[property] = value) });
  }
  return object;
}

function chartObject(sheet, chart) {
  const axis = (record) => recorder("ChartAxis", record, ["ReversePlotOrder", "TickLabelPosition", "NumberFormat"]);
  const series = (index) => ({
    type: "ChartSeries",
    Format: { type: "ChartSeriesFormat", Fill: { SetSolidColor: (color) => void (chart.colors[index] = color) } },
  });
  return {
    type: "Chart",
    Title: recorder("ChartTitle", chart.title, ["Text"]),
    Legend: recorder("ChartLegend", chart.legend, ["Visible", "Position"]),
    Axes: { type: "ChartAxes", CategoryAxis: axis(chart.categoryAxis), ValueAxis: axis(chart.valueAxis) },
    Series: { type: "ChartSeriesCollection", GetItemAt: series },
    SetPosition: (...corners) => void (chart.corners = corners.map(({ Address }) => Address)),
    Delete: () => void sheet.charts.splice(sheet.charts.indexOf(chart), 1),
  };
}

function chartCollection(sheet) {
  return {
    type: "ChartCollection",
    get Count() {
      return sheet.charts.length;
    },
    GetItemAt: (index) => chartObject(sheet, sheet.charts[index]),
    Add(kind, { Address: data }) {
      const chart = { kind, data, colors: [], title: {}, legend: {}, categoryAxis: {}, valueAxis: {} };
      sheet.charts.push(chart);
      return chartObject(sheet, chart);
    },
  };
}

function pageLayoutObject({ page }) {
  const members = { SetPrintArea: ({ Address }) => void (page.printArea = Address) };
  return recorder("PageLayout", page, ["Orientation", "Zoom"], members);
}

/** The members of a worksheet that concern its printed page. */
export const pageObjects = (sheet) => ({ Charts: chartCollection(sheet), PageLayout: pageLayoutObject(sheet) });
