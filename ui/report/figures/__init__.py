"""The maps and charts of the reports, drawn as SVG."""
