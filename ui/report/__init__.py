"""The HTML reports. Each module builds a view, which a template in resources/templates shows."""
