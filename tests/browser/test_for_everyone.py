import pytest
from playwright.sync_api import expect
from tools.cache import ROOT

COUNT_GPU_OBJECTS = """
    window.gpuObjects = 0;
    for (const kind of ["Buffer", "Texture", "Program", "VertexArray"]) {
        for (const [verb, change] of [["create", 1], ["delete", -1]]) {
            const { prototype } = WebGL2RenderingContext;
            const original = prototype[verb + kind];
            prototype[verb + kind] = function (...args) {
                gpuObjects += change;
                return original.apply(this, args);
            };
        }
    }"""
SWITCH = """async (times) => {
    const presets = ["pentomino-6x10", "sudoku", "tetrastick-5x5", "calendar", "soma-cube"];
    for (let k = 0; k < times; k++) {
        location.hash = `preset=${presets[k % presets.length]}`;
        await new Promise(requestAnimationFrame);
    }
    await new Promise(requestAnimationFrame);
}"""


def serious_findings(page):
    if not page.evaluate("'axe' in window"):
        page.evaluate((ROOT / "node_modules/axe-core/axe.min.js").read_text())
    violations = page.evaluate("axe.run({ resultTypes: ['violations'] }).then(r => r.violations)")
    return [
        (violation["id"], [node["html"] for node in violation["nodes"]])
        for violation in violations
        if violation["impact"] in ("serious", "critical")
    ]


def test_axe_finds_nothing_serious_in_either_theme(app):
    app.page.get_by_text("Method", exact=True).click()
    app.page.get_by_label("Engine").first.select_option(label="Dancing links")
    app.solve()
    assert serious_findings(app.page) == []
    app.press("Switch between light and dark")
    app.pick("sudoku").paste("nonsense")
    expect(app.notices.get_by_role("alert")).to_be_visible()
    assert serious_findings(app.page) == []
    app.press("Switch between light and dark")
    app.page.get_by_text("Method", exact=True).click()
    app.press("Open")
    assert serious_findings(app.page) == []


@pytest.mark.slow
def test_a_phone_and_a_keyboard_and_a_hundred_switches(fresh):
    app = fresh(viewport={"width": 375, "height": 667}, has_touch=True, is_mobile=True)
    page = app.page
    page.add_init_script(COUNT_GPU_OBJECTS)
    app.visit()
    expect(page.get_by_test_id("solve")).to_be_in_viewport()

    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    for _ in range(16):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.dataset.testid") == "solve":
            break
    page.keyboard.press("Enter")
    expect(app.count).to_have_text("240")
    page.get_by_role("button", name="Next solution").tap()
    expect(app.number).to_have_value("2")
    assert page.evaluate("document.documentElement.scrollWidth") == 375

    devtools = page.context.new_cdp_session(page)

    def usage_after(switches):
        page.evaluate(SWITCH, switches)
        # Puzzles that are still on their way to Python are held until it has answered.
        app.reaches("done")
        expect(page.get_by_role("button", name="Take apart")).to_be_enabled()
        devtools.send("HeapProfiler.collectGarbage")
        nodes = devtools.send("Memory.getDOMCounters")["nodes"]
        return page.evaluate("gpuObjects"), nodes, devtools.send("Runtime.getHeapUsage")["usedSize"]

    gpu, nodes, heap = usage_after(20)
    later_gpu, later_nodes, later_heap = usage_after(100)
    assert 0 < later_gpu <= gpu
    # The browser holds on to the nodes of a scene or two, and to code that it has compiled.
    assert later_nodes < nodes + 1000
    assert later_heap < heap + 1_000_000
