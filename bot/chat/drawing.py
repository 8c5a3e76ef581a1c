"""The one place that turns a `Reply` into what Discord takes, and reads a message's text back."""

import io
import re
from collections.abc import Iterator, Sequence
from typing import Any

import discord

from bot.chat.replies import Button, Menu, Reply, Row

_ROW, _BUTTON, _MENU, _CHANNELS, _TEXT, _GALLERY, _DIVIDER, _CONTAINER = 1, 2, 3, 8, 10, 12, 14, 17
TEXT_CHANNELS = [discord.ChannelType.text, discord.ChannelType.news]
_NUMBERED = re.compile(r"^(\d+)(?=\. )", re.M)
Component = dict[str, Any]


def _control(control: Button | Menu) -> Component:
    if isinstance(control, Button):
        return {"type": _BUTTON, **control._asdict(), "style": int(control.style)}
    menu: Component = {"custom_id": control.custom_id, "placeholder": control.placeholder}
    if control.options is None:
        chosen = [{"id": str(control.channel_id), "type": "channel"}] if control.channel_id else []
        kinds = [kind.value for kind in TEXT_CHANNELS]
        return menu | {"type": _CHANNELS, "channel_types": kinds, "default_values": chosen}
    options = [
        {"label": option.label[:100], "value": option.value, "default": option.is_chosen}
        for option in control.options
    ]
    return menu | {"type": _MENU, "options": options}


def _rows(rows: Sequence[Row]) -> list[Component]:
    return [{"type": _ROW, "components": list(map(_control, row))} for row in rows if row]


def _unlisted(text: str) -> str:
    """Discord would take the "20. Juli" that starts a line for a numbered list."""
    return _NUMBERED.sub(r"\1\\", text)


def _text(*lines: str) -> list[Component]:
    content = _unlisted("\n".join(filter(None, lines)))
    return [{"type": _TEXT, "content": content}] if content else []


def _card(reply: Reply) -> Component:
    parts = [*_text(reply.lead), {"type": _DIVIDER}] if reply.lead else []
    parts += _text(
        reply.above and f"-# {reply.above}", reply.heading and f"## {reply.heading}", reply.text
    )
    for section in filter(None, reply.sections):
        parts += [{"type": _DIVIDER}, *_text(section)]
    if picture := reply.attachment:
        item = {
            "media": {"url": f"attachment://{picture.name}"},
            "description": picture.description,
        }
        parts.append({"type": _GALLERY, "items": [item]})
    parts += _text(*reply.small_print) + _rows(reply.rows)
    return {"type": _CONTAINER, "accent_color": reply.tone and int(reply.tone), "components": parts}


class _Drawn(discord.ui.View):
    """Only draws. The client routes clicks by id, so discord.py has nothing to keep or expire."""

    timeout = None

    def __init__(self, components: list[Component], is_card: bool) -> None:
        # Not View's own set-up, which only serves a view that listens, and costs every lookup.
        self._components, self._is_card = components, is_card

    def is_dispatchable(self) -> bool:
        return False

    def is_finished(self) -> bool:
        return True

    def has_components_v2(self) -> bool:
        return self._is_card

    def to_components(self) -> list[Component]:
        return self._components


def _files(reply: Reply) -> list[discord.File]:
    file = reply.attachment
    return (
        [discord.File(io.BytesIO(file.content), file.name, description=file.description)]
        if file
        else []
    )


def for_edit(reply: Reply, *, is_on_card: bool = False) -> dict[str, Any]:
    """A message can become a card, but never stop being one."""
    if reply.tone or is_on_card:
        return {"content": None, "view": _Drawn([_card(reply)], True), "attachments": _files(reply)}
    return {
        "content": _unlisted(reply.content),
        "view": _Drawn(_rows(reply.rows), False),
        "attachments": _files(reply),
    }


def for_sending(reply: Reply) -> dict[str, Any]:
    payload: dict[str, Any] = {"files": _files(reply)} if reply.attachment else {}
    if reply.tone:
        return payload | {"view": _Drawn([_card(reply)], True)}
    if any(reply.rows):
        payload["view"] = _Drawn(_rows(reply.rows), False)
    return payload | {"content": _unlisted(reply.content)}


def form(
    title: str,
    custom_id: str,
    label: str,
    *,
    text: str = "",
    hint: str = "",
    value: str = "",
    name: str = "text",
) -> discord.ui.Modal:
    """With one field. Its submission is routed like a click."""
    modal = discord.ui.Modal(title=title[:45], custom_id=custom_id)
    if text:
        modal.add_item(discord.ui.TextDisplay(text))
    field: discord.ui.TextInput[Any] = discord.ui.TextInput(
        custom_id=name, default=value or None, max_length=100
    )
    modal.add_item(
        discord.ui.Label(text=label[:45], description=hint[:100] or None, component=field)
    )
    modal.stop()
    return modal


def submitted(part: Any) -> str:
    """A form's text, however Discord nests its field."""
    inner = part.get("components") or ([part["component"]] if "component" in part else [])
    return str(part.get("value") or "") + "".join(map(submitted, inner))


def components_in(parent: object) -> Iterator[Any]:
    """Of a message, at any depth."""
    for component in getattr(parent, "components", None) or getattr(parent, "children", ()):
        yield component
        yield from components_in(component)
