"""Is a candidate a quantity, in which unit, and how sure is that?"""
