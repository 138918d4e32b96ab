"""A slow network on loopback: a relay that holds back everything that passes through it."""

import asyncio
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit


@contextmanager
def delayed(url: str, round_trip: float) -> Iterator[str]:
    """The address of a relay to a local server, which adds `round_trip` seconds, half each way."""
    target, loop = urlsplit(url), asyncio.new_event_loop()

    async def relay(source: asyncio.StreamReader, sink: asyncio.StreamWriter) -> None:
        in_transit: deque[bytes] = deque()  # Timers that fall due together fire in any order.

        def deliver() -> None:
            if not sink.is_closing():
                sink.write(in_transit.popleft())

        with suppress(ConnectionError):
            while data := await source.read(1 << 20):
                in_transit.append(data)
                loop.call_later(round_trip / 2, deliver)
        await asyncio.sleep(round_trip)
        sink.close()

    async def connect(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        far_reader, far_writer = await asyncio.open_connection("127.0.0.1", target.port)
        await asyncio.gather(relay(reader, far_writer), relay(far_reader, writer))

    async def finish() -> None:
        server.close()
        if connections := asyncio.all_tasks() - {asyncio.current_task()}:
            await asyncio.wait(connections, timeout=5)

    thread = threading.Thread(target=loop.run_forever, daemon=True)
    thread.start()
    listen = asyncio.start_server(connect, "127.0.0.1", 0)
    server = asyncio.run_coroutine_threadsafe(listen, loop).result()
    try:
        yield f"http://127.0.0.1:{server.sockets[0].getsockname()[1]}{target.path}"
    finally:
        asyncio.run_coroutine_threadsafe(finish(), loop).result()
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()
