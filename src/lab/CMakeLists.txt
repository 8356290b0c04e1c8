add_library(zspan_lab STATIC
  interpolation.c order.c range.c setup.c tour.c variants.c
  advice/advice.c advice/edits.c advice/trial.c
  fight/facet.c fight/fight.c fight/heat.c fight/judge.c fight/layers.c fight/margin.c
  plot/chart.c plot/figure.c plot/interpolation.c plot/sheet.c plot/steps.c plot/sweep_curves.c)
zspan_source_target(zspan_lab)
target_link_libraries(zspan_lab PUBLIC zspan_render)
