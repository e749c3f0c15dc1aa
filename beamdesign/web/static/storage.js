// What the browser keeps, so that work survives a reload and a restart of the server.

// A tab's own copy comes first, so that two tabs do not take each other's work.
export function recalled(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? localStorage.getItem(key));
  } catch {
    return null;
  }
}

// Whether it was kept. A browser has room for about 5 MB.
export function keep(key, value) {
  try {
    const text = JSON.stringify(value);
    for (const store of [sessionStorage, localStorage]) {
      store.removeItem(key); // so that older work never comes back in place of work that did not fit
      store.setItem(key, text);
    }
    return true;
  } catch {
    return false;
  }
}
