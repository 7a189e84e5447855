# The files are chosen by name: to pre-commit, a DOCX or a PDF is not of the type "text".
# Of the XML files, --documents-only keeps those that Word saved.
# One process gets them all, since annex5lint spreads the work itself and writes one report.
- id: annex5lint
  name: annex5lint
  description: Check the units in aviation documents against ICAO Annex 5.
  entry: annex5lint check --force-exclude --documents-only --quiet
  language: python
  files: (?i)\.(md|markdown|mdx|txt|html?|xhtml|rst|adoc|asciidoc|csv|tsv|docx|docm|doc|rtf|xml|odt|xlsx|xlsm|ods|pdf)$
  exclude: &no-documents (^|/)(~\$[^/]*|CMakeLists\.txt|(requirements|constraints)[^/]*\.txt)$
  require_serial: true

- id: annex5lint-fix
  name: annex5lint (fix)
  description: Apply the safe fixes to documents in text formats, and report what is left.
  entry: annex5lint check --force-exclude --quiet --fix
  language: python
  files: (?i)\.(md|markdown|mdx|txt|html?|xhtml|rst|adoc|asciidoc|csv|tsv)$
  exclude: *no-documents
  require_serial: true
