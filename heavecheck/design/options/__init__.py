"""Each kind of foundation, sized over all the boreholes."""
