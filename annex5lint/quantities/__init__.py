"""Finds, parses and understands quantities. Knows nothing of file formats.

Each of these needs only those above it:

    syntax/       the grammar, numbers, unit expressions; each set of signs once
    units/        dimensions and factors; Table 3-4; the values that a quantity can have
    language/     a language's words, checked on loading; guessing the language
    spelling/     the lexicon; a quantity as written, and written anew
    certainty.py  evidence, and its sum
    scene.py      a stretch of prose with its table's labels or its list's lead-in
    scanning/     candidates: quantities, dates and times, coordinates, flight levels
    vetting/      is it a quantity, in which unit, and how sure is that
    context/      what it measures; a table's grid; the decimal marker
    model.py      what the rules see
    equivalents/  values offered as one, in prose and in columns; whether they agree
    converting/   suggestions and the calculator
    survey.py     cuts a document into scenes
    pipeline.py   runs the stages in order
"""
