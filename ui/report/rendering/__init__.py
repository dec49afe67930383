"""The filling of HTML templates, with escaping by default."""
