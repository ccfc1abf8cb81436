export default { label: { width: 102, height: 152 } };
