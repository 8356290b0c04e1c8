add_library(zspan_lab STATIC
  # What is compared
  range.c setup.c variants.c
  # Z-fighting in a scene
  facet.c fight.c heat.c layers.c
  # The other experiments
  advice.c interpolation.c order.c
  # Figures
  chart.c figure.c interpolation_figure.c plot.c sheet.c sweep_curves.c)
zspan_source_target(zspan_lab)
target_link_libraries(zspan_lab PUBLIC zspan_scene)
