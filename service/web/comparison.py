"""Two stored results side by side."""

from dataclasses import dataclass

from report_templates.wording import foundation_name, sentence_case
from service.web.result import StoredResult


@dataclass(frozen=True)
class Entry:
    text: str = ""
    outcome: str | None = None


@dataclass(frozen=True)
class Row:
    title: str
    before: Entry
    now: Entry


def compare(before: StoredResult, now: StoredResult) -> list[Row]:
    rows, absent = [], Entry("not given")
    for entries in (_inputs, _outcomes):
        old, new = entries(before), entries(now)
        rows += [Row(title, old.get(title, absent), new.get(title, absent)) for title in {**new, **old}]
    if any(before.site.get(part) != now.site.get(part) for part in ("boreholes", "options")):
        rows.insert(0, Row("Ground data and options", Entry("As they were"), Entry("Edited")))
    return rows


def _inputs(stored: StoredResult) -> dict[str, Entry]:
    foundation = stored.site["foundation"]
    name = foundation_name(foundation["type"]) + (f", {foundation['class']}" if "class" in foundation else "")
    return {"Foundation": Entry(name), **{size.label: Entry(size.reported) for size in stored.sizes()}}


def _outcomes(stored: StoredResult) -> dict[str, Entry]:
    entries = {"Verdict": Entry(outcome=stored.result["verdict"])}
    for each in stored.checks():
        figures = f"{each.demand.figure} against {each.capacity.figure}"
        remark = "" if each.check.binding else " (not binding)"
        entries[sentence_case(each.name)] = Entry(figures + remark, each.check.status)
    recommendation = stored.result["recommendation"]
    doubts = ["preliminary"] * recommendation["preliminary"] + ["not robust"] * (not recommendation["robust"])
    size = (stored.recommended_option() or {}).get("size")
    words = foundation_name(recommendation["type"]) + (f": {size}" if size else "")
    return entries | {"Recommendation": Entry(words + (f" ({', '.join(doubts)})" if doubts else ""))}
