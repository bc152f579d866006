// A page that has silently stopped updating would pass for a quiet day.
document.addEventListener("htmx:afterRequest", (event) => {
  document.getElementById("offline").hidden = event.detail.successful === true;
});
