// Prints the report of Khronos's validator on one file.
const bytes = new Uint8Array(require("fs").readFileSync(process.argv[2]));
require("gltf-validator")
  .validateBytes(bytes, { maxIssues: 10 })
  .then((report) => console.log(JSON.stringify(report)));
