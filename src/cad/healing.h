/* Corrects Open CASCADE's repair of the shapes in a STEP file. */
#ifndef TP_CAD_HEALING_H
#define TP_CAD_HEALING_H

namespace cad
{

/* Before version 7.7, the one loop of a face on a sphere or a torus is always taken to run round
 * it, so a ball with a flat would become the cap that was cut off. This lets such a loop be a hole.
 */
void allow_lone_holes();

} // namespace cad

#endif
