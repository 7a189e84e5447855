"""What a value measures: the sentence, the table's headers and the decimal marker."""
