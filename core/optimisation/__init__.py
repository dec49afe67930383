"""General methods of minimising, which know nothing of projections. QGIS does not ship scipy everywhere."""
