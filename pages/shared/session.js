// Tells the server which token this browser holds, and keeps the tab's project in its address.
export default function ({ data, setStateValue, setTriggerValue }) {
  const held = () => document.cookie.match(new RegExp(`(?:^|; )${data.cookie}=([0-9a-f]{64})`))?.[1];

  // Tabs opened together on a first visit are each offered a token. The cookie decides between them.
  let reported = data.token;
  const claim = () => {
    const token = held() ?? data.token;
    const secure = location.protocol === "https:" ? "; Secure" : "";
    document.cookie = `${data.cookie}=${token}; Path=/; Max-Age=${data.seconds}; SameSite=Strict${secure}`;
  };
  const look = () => {
    const token = held();
    if (token && token !== reported) setStateValue("token", (reported = token));

    // In place of the present entry, so that the browser's Back button still leaves the page.
    const address = new URL(location.href);
    if (address.searchParams.get("project") !== data.project) {
      address.searchParams.set("project", data.project);
      history.replaceState(history.state, "", address);
    }
  };
  claim();
  look();

  // A server that has been restarted knows none of the widgets on screen, and would ignore the next click.
  const app = document.querySelector("[data-test-connection-state]");
  const connection = new MutationObserver(() => {
    if (app.dataset.testConnectionState === "CONNECTED") setTriggerValue("reconnected", true);
  });

  window.greensourceTab?.();
  const timer = setInterval(look, 250);
  if (app) connection.observe(app, { attributeFilter: ["data-test-connection-state"] });
  return (window.greensourceTab = () => {
    clearInterval(timer);
    connection.disconnect();
  });
}
