"""Site grids: fitting one to control points, and the standard projection that is nearest to one."""
