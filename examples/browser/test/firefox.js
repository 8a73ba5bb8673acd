// Starts the system's Firefox, which Playwright cannot drive, with a fresh profile that makes no connections of its own.
import { launch } from "puppeteer-core";
import { afterAll, beforeAll } from "vitest";
import { run, scratchFolder } from "../../../tools/testing/index.js";
import { startFileServer } from "../../../tools/testing/servers.js";

const TURNED_OFF = `app.update.auto app.update.enabled app.normandy.enabled app.shield.optoutstudies.enabled
  browser.newtabpage.enabled browser.region.update.enabled browser.search.update browser.search.suggest.enabled
  browser.safebrowsing.malware.enabled browser.safebrowsing.phishing.enabled browser.safebrowsing.downloads.enabled
  browser.safebrowsing.blockedURIs.enabled browser.safebrowsing.update.enabled datareporting.healthreport.uploadEnabled
  datareporting.policy.dataSubmissionEnabled datareporting.usage.uploadEnabled toolkit.telemetry.enabled
  toolkit.telemetry.unified dom.push.connection.enabled extensions.blocklist.enabled extensions.getAddons.cache.enabled
  extensions.systemAddon.update.enabled extensions.update.enabled media.gmp-manager.updateEnabled
  network.captive-portal-service.enabled network.connectivity-service.enabled network.prefetch-next
  network.proxy.allow_bypass network.proxy.failover_direct`.split(/\s+/);

/** Anything that is still meant for another host goes to a proxy of the test's own, which has nothing to give. */
const preferencesFor = (proxyPort) => ({
  ...Object.fromEntries(TURNED_OFF.map((name) => [name, false])),
  "browser.region.network.url": "",
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 1,
  "network.proxy.http": "127.0.0.1",
  "network.proxy.http_port": proxyPort,
  "network.proxy.ssl": "127.0.0.1",
  "network.proxy.ssl_port": proxyPort,
});

/** Call it in a suite. */
export function firefox() {
  const home = scratchFolder();
  let [browser, proxy] = [];
  beforeAll(async () => {
    proxy = await startFileServer(new Map());
    browser = await launch({
      browser: "firefox",
      executablePath: run("sh", ["-c", "command -v firefox-esr"]).trim(),
      env: { PATH: process.env.PATH, HOME: home, MOZ_CRASHREPORTER_DISABLE: "1", MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
      extraPrefsFirefox: preferencesFor(Number(new URL(proxy.url).port)),
      defaultViewport: { width: 1280, height: 900 },
      timeout: 120_000,
    });
  });
  afterAll(async () => {
    await browser?.close();
    await proxy?.stop();
  });

  return async function open(url) {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.setDefaultTimeout(60_000);
    await page.goto(url);
    return { page, errors };
  };
}
