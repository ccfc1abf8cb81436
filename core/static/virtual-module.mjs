// Under Rspack, this file stands for each virtual module. Its query has the id, and virtual-loader.cjs gives the code.
