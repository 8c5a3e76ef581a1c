"""Times of day in words. They never move a date, so they become gaps as clock times do."""

from dataclasses import replace

from core.reading.words.tokens import TIME, Word

KINDS = ("at", "oclock", "daytime", "zone")
_MOVES_A_DATE = ("direction", "shift.post")
_DATE_WORDS = ("today", "weekday", "month", "unit", "shift", "the")


def _is_hour(word: Word) -> bool:
    number = word.meanings.get("number")
    return number is not None and (number <= 24 or (word.digits == 3 and number % 100 < 60))


def _minutes_end(words: list[Word], index: int) -> int:
    """Past the ".30" of 10.30, the "thirty" of eleven thirty, or the "-5" of 3-5pm."""
    word, is_spelled = words[index], not words[index - 1].digits
    is_figure = word.digits == 2 and word.gap == "." and not is_spelled
    is_minutes = (is_figure or (is_spelled and not word.digits)) and word.means("number")
    if is_minutes and (word.number or 0) < 60:
        return _minutes_end(words, index + 1) if is_figure else index + 1
    return index + (word.gap == "-" and _is_hour(word))


def _hour_end(words: list[Word], start: int, is_announced: bool) -> int | None:
    if not _is_hour(words[start]) or (words[start].gap in ("/", ".") and words[start - 1].digits):
        return None
    end = _minutes_end(words, start + 1)
    word = words[end]
    if word.means("oclock") and not word.separator and not word.means("the", "on"):
        end += 1
        while words[end].means("number") and words[end + 1].means("minute"):
            end += 2
        return end + (words[end].digits == 2 and words[end].gap == word.gap == "")
    is_day = word.means("month", "unit", "nth", "day.post", "year.post")
    is_day = is_day or (word.is_tight and word.digits > 0)
    if word.means("of"):
        is_day = words[end + 1].means("month")
    return end if is_announced and not is_day else None


def _time_end(words: list[Word], start: int) -> int | None:
    word, following = words[start], words[start + 1]
    if word.means("zone", "oclock") and TIME in word.gap and not word.means("the", "on"):
        return start + 1 + (following.gap in ("+", "-") and _is_hour(following))
    is_a_zone = not word.meanings and len(word.text) in (3, 4) and word.text.endswith("t")
    if is_a_zone and TIME in word.gap and following.digits == 4:  # 10:36:28 BRST 2003
        return start + 1
    if word.means("daytime") and not word.means(*_DATE_WORDS):
        return _hour_end(words, start + 1, False) or start + 1
    if not word.means("at"):
        return _hour_end(words, start, False)
    if TIME in following.gap:
        return start + 1
    is_announced = not word.means("to", "on", "during", "day.pre", *_DATE_WORDS)
    return _hour_end(words, start + 1, is_announced)


def without_times(words: list[Word]) -> list[Word]:
    kept: list[Word] = []
    index, gap = 0, ""
    while index < len(words):
        word = words[index]
        end = _time_end(words, index) if word.text else None
        if end and not (words[end].means(*_MOVES_A_DATE) and words[end].gap == " "):
            gap, index = f"{gap}{word.gap} {TIME} ", end
        else:
            kept.append(replace(word, gap=gap + word.gap) if gap else word)
            gap, index = "", index + 1
    return kept
