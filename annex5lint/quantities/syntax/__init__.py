"""The grammar of quantities: numbers, unit expressions and the signs between them."""
