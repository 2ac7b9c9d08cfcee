"""Who the server lets in. Every request goes to the server that the test started."""

import re
import socket
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from support import cli
from support.workbench import serving

from chargebook.commands.editing.uploads import MAX_UPLOAD_BYTES
from chargebook.workbench.server import listener_on

SOCKET = "_nicegui_ws/socket.io/?EIO=4&transport="
UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Key": "A" * 22 + "==",
    "Sec-WebSocket-Version": "13",
}


def ask(address, path, method="GET", **headers):
    with closing(HTTPConnection(urlsplit(address).netloc, timeout=20)) as connection:
        connection.request(method, path, headers={name.replace("_", "-"): value for name, value in headers.items()})
        response = connection.getresponse()
        return response.status, response.read().decode(errors="replace")


@pytest.fixture(scope="module")
def routes(server):
    """Each kind of request, with the status that it gets when it is let in."""
    address = server[1]
    script = re.search(r'src="/[^/"]+/(_nicegui/[^"]+)"', ask(address, urlsplit(address).path)[1])[1]
    return [
        ("", "GET", {}, 200),
        (script, "GET", {}, 200),
        (f"{SOCKET}polling", "GET", {}, 200),
        (f"{SOCKET}websocket", "GET", UPGRADE, 101),
        ("_nicegui/client/none/upload/1", "POST", {}, 404),
    ]


def test_every_kind_of_request_needs_the_token(server, routes):
    address = server[1]
    token = urlsplit(address).path.strip("/")
    for path, method, headers, status in routes:
        assert ask(address, f"/{token}/{path}", method, **headers)[0] == status, path
        for wrong in ("/", f"/{token[:-1]}/", f"/{token}x/", "/%C2%A3/", f"/x/../{token}/"):
            assert ask(address, wrong + path, method, **headers)[0] == 403, wrong + path


@pytest.mark.parametrize(
    "header",
    [
        {"Host": "other.example:{port}"},
        {"Host": "127.0.0.1"},
        {"Origin": "http://other.example:{port}"},
        {"Origin": "http://127.0.0.1"},
        {"Origin": "null"},
    ],
    ids=str,
)
def test_another_host_or_origin_is_refused(server, routes, header):
    parts = urlsplit(server[1])
    header = {name: value.format(port=parts.port) for name, value in header.items()}
    for path, method, headers, _ in routes:
        assert ask(server[1], parts.path + path, method, **headers, **header)[0] == 403, path


def test_an_upload_over_the_limit_is_refused_before_it_is_sent(server):
    path = f"{urlsplit(server[1]).path}_nicegui/client/none/upload/1"
    assert ask(server[1], path, "POST", Content_Length=2 * MAX_UPLOAD_BYTES) == (413, "Uploads are limited to 50 MB.")
    assert ask(server[1], path, "POST", Transfer_Encoding="chunked")[0] == 411


def test_the_folder_is_not_served_as_files(server, folder):
    (folder / "private.yaml").write_text("title: Private")
    assert ask(server[1], f"{urlsplit(server[1]).path}private.yaml")[0] == 404


def test_each_start_has_its_own_token_on_the_loopback_address(server, tmp_path):
    with serving(tmp_path) as other:
        assert urlsplit(other).path != urlsplit(server[1]).path
        assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[\w-]{32}/", other)
        assert ask(other, urlsplit(server[1]).path)[0] == 403
    assert list(tmp_path.iterdir()) == []
    with listener_on(0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


def test_a_port_in_use_or_a_missing_folder_is_a_plain_fault():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = cli("serve", "--no-browser", "--port", taken.getsockname()[1])
    assert (result.exit_code, "cannot be used" in result.output) == (1, True)
    assert "there is no such folder" in cli("serve", "missing").output
