"""Dimensions and factors, and the units that Table 3-4 assigns."""
