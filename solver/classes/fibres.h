/* Private to this folder: the fibres of a list, each from its first ideal. They do not depend on
 * one another, so several processes share them. */
#ifndef SOLVER_CLASSES_FIBRES_H
#define SOLVER_CLASSES_FIBRES_H

#include "solver/classes/class_list.h"

/* Finds all the fibres, and writes their records. Some may be left as outlines. */
bool fill_fibres(class_list *list, fault *error);
/* In place of that, for a list whose one fibre is known. Takes it over. */
bool take_only_fibre(class_list *list, fibre *known, fault *error);
/* Makes fibre t ready for fibre_identify. An outline is found again, with the same classes. */
bool open_fibre(class_list *list, slong t, fault *error);

#endif
