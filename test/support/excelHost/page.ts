/** An object whose listed properties, when set, are recorded in `record`. */
function recorder(type, record, properties, members = {}) {
  const object = { type, ...members };
  for (const property of properties) {
    Object.defineProperty(object, property, { set: (value) => void (record[property] = value) });
  }
  return object;
}

function chartObject(sheet, chart) {
  const font = (record) => ({ Font: recorder("ChartFont", record, ["Size"]) });
  const axis = (record) =>
    recorder("ChartAxis", record, ["ReversePlotOrder", "TickLabelPosition", "NumberFormat"], {
      Format: { type: "ChartAxisFormat", ...font(record) },
      SetCategoryNames: ({ Address }) => void (record.names = Address),
    });
  const series = (index) => {
    const paint = (color) => void (chart.colors[index] = color);
    const Line = Object.defineProperty({ type: "ChartLineFormat" }, "Color", { set: paint });
    return { type: "ChartSeries", Format: { type: "ChartSeriesFormat", Fill: { SetSolidColor: paint }, Line } };
  };
  return {
    type: "Chart",
    Title: recorder("ChartTitle", chart.title, ["Text"]),
    Legend: recorder("ChartLegend", chart.legend, ["Visible", "Position"], {
      Format: { type: "ChartLegendFormat", ...font(chart.legend) },
    }),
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
  return recorder("PageLayout", page, ["Orientation", "Zoom"], {
    SetPrintArea: ({ Address }) => void (page.printArea = Address),
    SetPrintMargins: (unit, margins) => void (page.margins = { unit, ...margins }),
    HeadersFooters: {
      type: "HeaderFooterGroup",
      DefaultForAllPages: recorder("HeaderFooter", page, ["LeftFooter", "RightFooter"]),
    },
  });
}

function pageBreakCollection({ page }) {
  return {
    type: "PageBreakCollection",
    RemovePageBreaks: () => void (page.breaks = []),
    Add({ Address }) {
      (page.breaks ??= []).push(Address);
      return { type: "PageBreak" };
    },
  };
}

/** The members of a worksheet that concern its printed page. */
export const pageObjects = (sheet) => ({
  Charts: chartCollection(sheet),
  PageLayout: pageLayoutObject(sheet),
  HorizontalPageBreaks: pageBreakCollection(sheet),
});
