// Saves a file that came over the tab's own connection: its name and key on the first line, then its content.
export default function ({ data }) {
  const end = data.indexOf(10);
  const { name, key } = JSON.parse(new TextDecoder().decode(data.subarray(0, end)));
  const saved = (window.greensourceSaved ??= new Set());
  if (saved.has(key)) return;
  saved.add(key);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([data.subarray(end + 1)], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
