/* The requests that make quadrics, polygons and the teapot. */
#ifndef TP_IO_RIB_PRIMITIVES_H
#define TP_IO_RIB_PRIMITIVES_H

#include "io/rib/requests.h"

/* Its last number is the sweep, and these make the profile from the others. */
bool tp_rib_quadric(tp_rib_machine *machine);
tp_profile tp_rib_sphere(const double *numbers);
tp_profile tp_rib_cone(const double *numbers);
tp_profile tp_rib_cylinder(const double *numbers);
tp_profile tp_rib_hyperboloid(const double *numbers);
tp_profile tp_rib_paraboloid(const double *numbers);
tp_profile tp_rib_disk(const double *numbers);
tp_profile tp_rib_torus(const double *numbers);

bool tp_rib_polygon(tp_rib_machine *machine);
bool tp_rib_general_polygon(tp_rib_machine *machine);
bool tp_rib_points_polygons(tp_rib_machine *machine);
bool tp_rib_points_general_polygons(tp_rib_machine *machine);

bool tp_rib_geometry(tp_rib_machine *machine);

#endif
