from playwright.sync_api import expect

from tests.browser.driving import go_to, sees, settle
from tests.tiny import offer, tiny_dataset

THREE = [offer("Cheap", 10), offer("Dear", 12), offer("Third", 15)]


def add_rule(page, kind, figure):
    page.get_by_role("combobox", name="Kind of rule").click()
    page.get_by_role("option", name=kind).click()
    settle(page)
    page.get_by_role("spinbutton", name="Figure").fill(figure)
    page.keyboard.press("Enter")
    settle(page)
    page.get_by_role("button", name="Add the rule", exact=True).click()
    settle(page)


def test_two_rules_that_clash_are_explained_and_fixed_with_one_click(new_tab):
    page = new_tab("rules", dataset=tiny_dataset(Offers=THREE))
    add_rule(page, "Limit a supplier's share", "40")
    add_rule(page, "Limit the number of suppliers", "2")

    conflict = page.locator(".st-key-conflict")
    expect(conflict).to_contain_text("these 2 rules cannot hold together")
    expect(conflict.get_by_role("listitem")).to_have_text(
        ["No supplier gets more than 40 % of any product", "Use at most 2 suppliers in all"]
    )
    expect(conflict).to_contain_text("Raise the largest share to 50 %")
    expect(conflict).to_contain_text("Allow 3 suppliers in all")

    conflict.get_by_role("button", name="Apply").first.click()
    settle(page)
    expect(page.get_by_text("The plan keeps 2 rules")).to_be_visible()
    go_to(page, "Against today")
    sees(page, "costs 100 (10 %) more than the lowest quotes")
