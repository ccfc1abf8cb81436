// A loader for Rspack, which has no other way to read a module that is no file. The plugin for webpack does the work.
module.exports = function load() {
  return this._compilation[Symbol.for('localepack.load')](decodeURIComponent(this.resourceQuery.slice(1)), this);
};
