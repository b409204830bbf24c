import jsonvet from "jsonvet/vite";

export default {
  plugins: [
    jsonvet({
      assertFormat: true,
      normalize: { coerce: "form", defaults: true },
      messages: "form/en",
    }),
  ],
};
