"""Which blocks of Typst stay on one page with the next. A block's own style cannot know its neighbours."""

_HEADINGS = ("=", '#styled("part")', '#styled("case")')
_CLOSING = 12
"""How many of a member's last blocks share a page."""
_SHORT = 600
"""Characters of markup, in a note of a few lines."""


def _is_note(block: str) -> bool:
    return not block.startswith(("#", "=", "- ", "+ ")) and len(block) < _SHORT


def kept_together(blocks: list[str]) -> str:
    """No page ends with a note that opens a section or a formula, and a member's last page is never nearly blank."""
    closing = len(blocks) - _CLOSING if blocks and blocks[-1].startswith('#styled("shared")') else None
    kept, leading = [], False
    for at, block in enumerate(blocks):
        if closing is not None and at == max(closing, 0):
            kept.append("#set block(sticky: true)")
        opens = leading or "".join(blocks[at + 1 : at + 2]).startswith("#work(")
        held = _is_note(block) and (opens or (closing is not None and at >= closing))
        kept.append(f'#styled("lead")[{block}\n]' if held else block)
        leading = block.startswith(_HEADINGS)
    return "\n\n".join(kept)
