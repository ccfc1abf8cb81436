// A bundler plugin puts this empty module in the place of code that the project does not need.
module.exports = {};
