add_library(zspan_lab STATIC
  advice.c edits.c facet.c fight.c heat.c interpolation.c judge.c layers.c margin.c order.c range.c
  setup.c tour.c trial.c variants.c
  plot/chart.c plot/figure.c plot/interpolation.c plot/sheet.c plot/steps.c plot/sweep_curves.c)
zspan_source_target(zspan_lab)
target_link_libraries(zspan_lab PUBLIC zspan_render)
