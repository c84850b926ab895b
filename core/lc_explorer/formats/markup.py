"""Text made safe for XML."""

import html
import re

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_text(text: str) -> str:
    r"""Text for an element or a quoted attribute. What XML cannot hold is spelled out.

    >>> xml_text('<b>"\x00')
    '&lt;b&gt;&quot;\\x00'
    """
    spelled = _FORBIDDEN.sub(lambda match: ascii(match[0])[1:-1], text)
    return re.sub("[\t\n\r]", lambda match: f"&#{ord(match[0])};", html.escape(spelled))
