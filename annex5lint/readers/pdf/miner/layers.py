"""Which optional content a viewer shows when it opens the file."""

from typing import Any

from pdfminer.pdftypes import PDFObjRef, dict_value, list_value, resolve1
from pdfminer.psparser import LIT

from annex5lint.readers.pdf.limits import check_depth


class Layers:
    def __init__(self, properties: dict[str, Any]) -> None:
        defaults = dict_value(properties.get("D", {}))
        self._is_on_unless_listed = resolve1(defaults.get("BaseState")) is not LIT("OFF")
        self._on, self._off = _numbers(defaults.get("ON", [])), _numbers(defaults.get("OFF", []))
        # These follow what they themselves say about being viewed, as a mark for print alone does.
        self._automatic = {
            number
            for usage in map(dict_value, list_value(defaults.get("AS", [])))
            if resolve1(usage.get("Event")) is LIT("View")
            for number in _numbers(usage.get("OCGs", []))
        }

    def shows(self, content: object) -> bool:
        """`content` is a layer, a condition on layers, or None."""
        entries = dict_value(content or {})
        if resolve1(entries.get("Type")) is not LIT("OCMD"):
            return self._is_on(content)
        if "VE" in entries:
            return self._holds(entries["VE"], 0)
        members = entries.get("OCGs", [])
        layers = list_value(members) if isinstance(resolve1(members), list) else [members]
        states = [self._is_on(layer) for layer in layers if resolve1(layer)]
        policies = {LIT("AllOn"): all(states), LIT("AnyOff"): not all(states), LIT("AllOff"): not any(states)}
        return not states or policies.get(resolve1(entries.get("P")), any(states))

    def _is_on(self, layer: object) -> bool:
        if not isinstance(layer, PDFObjRef):
            return True
        if layer.objid in self._automatic:
            view = dict_value(dict_value(dict_value(layer).get("Usage", {})).get("View", {}))
            if "ViewState" in view:
                return resolve1(view["ViewState"]) is not LIT("OFF")
        return layer.objid not in self._off and (self._is_on_unless_listed or layer.objid in self._on)

    def _holds(self, expression: object, depth: int) -> bool:
        check_depth(depth)
        if not isinstance(terms := resolve1(expression), list):
            return self._is_on(expression)
        operator, states = resolve1(terms[0]), (self._holds(term, depth + 1) for term in terms[1:])
        return (
            not all(states)
            if operator is LIT("Not")
            else all(states)
            if operator is LIT("And")
            else any(states)
        )


def _numbers(layers: object) -> set[int]:
    return {layer.objid for layer in list_value(layers) if isinstance(layer, PDFObjRef)}
