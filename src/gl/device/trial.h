/* Finds out whether one large draw of patches comes out right. */
#ifndef TP_GL_DEVICE_TRIAL_H
#define TP_GL_DEVICE_TRIAL_H

typedef enum {
    TP_TRIAL_PASSED,
    TP_TRIAL_FAILED,
    TP_TRIAL_BLIND, /* the driver drew or read back nothing at all */
} tp_trial_result;

/* It changes the viewport, the program and the vertex array. */
tp_trial_result tp_trial_draw(void);

#endif
