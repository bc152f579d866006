// Draws each element that holds a Chart as JSON.
'use strict';

// Okabe and Ito's colours, which stay apart for colour-blind readers, and then darker ones.
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#f0e442',
  '#555555', '#003f63', '#8a5f00', '#005c43', '#7a3d5f'];
const format = new Intl.NumberFormat('en', {maximumFractionDigits: 2}).format;
const known = (value) => (Number.isFinite(value) ? value : null);

function whiskers(series) {
  return series.margins.flatMap((margin, row) => (known(margin) === null ? [] : [[
    {coord: [series.values[row] - margin, row]},
    {coord: [series.values[row] + margin, row]},
  ]]));
}

function drawing(kind, series) {
  const common = {name: series.name, data: series.values.map(known)};
  switch (kind) {
    case 'LINES':
      return {...common, type: 'line', showSymbol: series.values.length < 3};
    case 'DOTS':
      return {
        ...common,
        type: 'scatter',
        markLine: {silent: true, symbol: 'none', lineStyle: {type: 'solid', width: 2}, data: whiskers(series)},
      };
    default:
      return {...common, type: 'bar', barMaxWidth: 22, stack: kind === 'STACKS' ? 'all' : undefined};
  }
}

function valueAxis(chart) {
  const axis = {type: 'value', scale: ['LINES', 'DOTS'].includes(chart.kind), axisLabel: {hideOverlap: true}};
  const ends = chart.series.flatMap(whiskers).flat().map((end) => end.coord[0]);
  if (ends.length === 0) return axis;
  // The axis fits the dots by itself, and would cut their whiskers off.
  const reach = [...ends, ...chart.series.flatMap((series) => series.values).filter(Number.isFinite)];
  const [least, most] = [Math.min(...reach), Math.max(...reach)];
  const step = 10 ** Math.floor(Math.log10(most - least || 1));
  return {...axis, min: (Math.ceil(least / step) - 1) * step, max: (Math.floor(most / step) + 1) * step};
}

function draw(element) {
  const chart = JSON.parse(element.dataset.chart);
  const across = chart.kind === 'LINES';
  const categories = {type: 'category', data: chart.categories, inverse: !across, axisTick: {show: false}};
  const rowHeight = chart.kind === 'BARS' ? 12 + 12 * chart.series.length : 34;
  element.style.height = `${across ? 300 : 70 + rowHeight * chart.categories.length}px`;
  const view = echarts.init(element, null, {renderer: 'svg'});
  view.setOption({
    animation: false,
    color: COLOURS,
    grid: {left: 8, right: 40, top: 36, bottom: 8, containLabel: true},
    legend: {show: chart.series.length > 1, type: 'scroll'},
    // Drawn as text, so that no name is ever read as HTML.
    tooltip: {trigger: 'axis', renderMode: 'richText', valueFormatter: (value) => (value == null ? '-' : format(value))},
    xAxis: across ? categories : valueAxis(chart),
    yAxis: across ? valueAxis(chart) : categories,
    series: chart.series.map((series) => drawing(chart.kind, series)),
  });
  new ResizeObserver(() => view.resize()).observe(element);
}

document.querySelectorAll('[data-chart]').forEach(draw);
