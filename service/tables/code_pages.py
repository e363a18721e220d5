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
    # Digits part words too, so that 6×36 and Ø18 leave their signs standing alone.
    runs = {found[0] for found in re.finditer(r"[^\x00-@\[-`{-\x7f]+", text) if not found[0].isascii()}
    words = (word for run in runs for word in re.sub(_SIGNS, " ", run).split())
    return all(re.fullmatch(_WORDS[page], word.lower()) for word in words)


def likely_code_page(data: bytes) -> str | None:
    """None if no page makes words of all of it."""
    return next((page for page in _WORDS if _fits(data, page)), None)
