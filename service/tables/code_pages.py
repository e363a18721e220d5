"""Which Windows code page a table is in, by whether its words can be words. Excel saves CSV so, with no mark."""

import re

_SIGNS = r"[\xa0°×±§µ€–—„“”‘’′″…·®©№«»]|(?<![^\W\d])[Øø¼½¾](?![^\W\d])|(?<=[mn])[²³]"
# A word of each page's languages. Where two pages fit, the earlier is taken.
_WORDS = {
    "cp1250": r"[a-ząćęłńóśźżčđšžäöüßáéíú]+",
    "cp1251": r"[а-яёђјљњћџ]{2,}|[абвгдикмнопрстух]|[a-z]+",
    "cp1252": r"[a-zà-öø-ÿßœ]+",
}


def _fits(data: bytes, page: str) -> bool:
    try:
        text = data.decode(page)
    except UnicodeDecodeError:
        return False
    chunks = {chunk for chunk in re.split(r"[\x00-/:-@]+", text) if not chunk.isascii()}
    for chunk in (re.sub(_SIGNS, " ", chunk) for chunk in chunks):
        for word in re.finditer(r"[A-Za-z\x80-\U0010ffff]+", chunk):
            if not re.fullmatch(_WORDS[page], word[0].lower()):
                return False
    return True


def likely_code_page(data: bytes) -> str | None:
    """None if no page makes words of all of it."""
    return next((page for page in _WORDS if _fits(data, page)), None)
