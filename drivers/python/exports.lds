/* The module shows only its entry point, so its calls to itself are direct. */
{
  global: PyInit__core;
  local: *;
};
