// Stands for a style sheet where the pane is drawn outside the browser.
