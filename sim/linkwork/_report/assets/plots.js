// Draws the plots one at a time, so that the page answers while they appear.
(async () => {
  const config = { responsive: true, displaylogo: false, modeBarButtons: [["toImage", "zoom2d", "pan2d", "resetViews"]] };
  for (const plot of document.querySelectorAll(".plot")) {
    await new Promise((resume) => setTimeout(resume));
    const { data, layout } = JSON.parse(plot.nextElementSibling.textContent);
    await Plotly.newPlot(plot, data, layout, config);
  }
  document.body.dataset.plots = "drawn";
})();
