/* Kato's drag law, copied faithfully from a page that has 1.0 for 0.1. It fails, and is told why.
 *
 *     cc kato_misprint.c -o kato_misprint -lm
 *     seawind conform tanaka/kato -- ./kato_misprint
 */
#include <math.h>
#include <stdio.h>

static double drag_coefficient(double speed) {
    return speed < 17 ? 1.0 / pow(speed, 1.58) : 0.065e-3 * speed;
}

int main(void) {
    char header[64];
    double speed;
    if (!fgets(header, sizeof header, stdin)) return 1;
    while (scanf("%lf", &speed) == 1) printf("%.17g\n", drag_coefficient(speed));
    return 0;
}
