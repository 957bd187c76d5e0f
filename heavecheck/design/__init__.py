"""The rules of this product: design values, checks, options and the recommendation."""
