// A bundler plugin puts this empty module in the place of a parser that the project does not need.
module.exports = {};
