// What a user does on the page, and sees there.
export const settled = (page) => page.waitForSelector("#viewer[aria-busy=false]", { state: "attached" });
export const texts = (page, selector) => page.locator(selector).allTextContents();
export const factsFrom = (least, units = " K") => [`${least}${units}`, `${least + 40}${units}`, "16 of 64"];

export async function slide(page, name, position) {
  await page.getByRole("slider", { name, exact: true }).fill(String(position));
  await settled(page);
}

export async function choose(page, name) {
  await page.locator("#cubes label", { hasText: name }).click();
  await settled(page);
}

export async function pick(page, ...files) {
  await page.setInputFiles("#picker", files);
  await settled(page);
}

/** Runs in the page. Gives the place on the screen that is at these fractions of the map. */
export async function placeOnMap([x, y]) {
  const picture = document.querySelector("#picture");
  await picture.decode();
  picture.scrollIntoView({ block: "center" });
  const markup = new DOMParser().parseFromString(await (await fetch(picture.src)).text(), "image/svg+xml");
  const svg = document.documentElement.appendChild(markup.documentElement);
  const [paper, map] = [svg, svg.querySelector("image")].map((element) => element.getBoundingClientRect());
  svg.remove();
  const box = picture.getBoundingClientRect();
  const zoom = box.width / paper.width;
  return [box.x + zoom * (map.x - paper.x + x * map.width), box.y + zoom * (map.y - paper.y + y * map.height)];
}
