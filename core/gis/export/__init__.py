"""A CRS in the forms that other programs take."""
