import asyncio

from ll1.serving.outbox import MAX_HELD_BYTES, Outbox


class Transport:
    def __init__(self):
        self.writes, self.closed = [], False

    def writelines(self, parts):
        self.writes.append(b"".join(parts))

    def is_closing(self):
        return self.closed

    def close(self):
        self.closed = True


def test_small_writes_go_together_at_the_next_turn_and_large_ones_at_once():
    async def run():
        outbox = Outbox(transport := Transport())
        outbox.write(b"head ")
        outbox.write(b"body")
        assert transport.writes == []
        await asyncio.sleep(0)
        assert transport.writes == [b"head body"]
        outbox.write(b"a")
        outbox.write(b"b" * MAX_HELD_BYTES)
        assert transport.writes[1:] == [b"a" + b"b" * MAX_HELD_BYTES]

    asyncio.run(run())


def test_closing_sends_what_is_held_and_nothing_later():
    async def run():
        outbox = Outbox(transport := Transport())
        outbox.write(b"last")
        outbox.close()
        outbox.write(b"late")
        await asyncio.sleep(0)
        assert (transport.writes, outbox.is_closing()) == ([b"last"], True)

    asyncio.run(run())
