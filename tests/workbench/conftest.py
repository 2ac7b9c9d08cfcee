import shutil

import pytest
from support.workbench import Page, headless, serving


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """Its folder and address."""
    folder = tmp_path_factory.mktemp("workbench")
    with serving(folder) as address:
        yield folder, address


@pytest.fixture
def folder(server):
    for path in server[0].iterdir():
        shutil.rmtree(path) if path.is_dir() and not path.is_symlink() else path.unlink()
    return server[0]


@pytest.fixture(scope="session")
def browser(chromium):
    with headless(chromium) as driver:
        driver.set_window_size(1366, 768)
        yield driver


@pytest.fixture
def page(browser, server, folder, tmp_path):
    """It has no tab until `visit`. Downloads go to the test's own folder."""
    blank = browser.current_window_handle
    browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
    yield Page(browser, server[1])
    complaints = [entry["message"] for entry in browser.get_log("browser") if entry["level"] == "SEVERE"]
    browser.switch_to.window(blank)
    for tab in set(browser.window_handles) - {blank}:
        browser.execute_cdp_cmd("Target.closeTarget", {"targetId": tab})
    assert complaints == []
