/* A program that goes wrong in the way that its first argument names, for .ci/windows.
   Given a word and a file too, it does so only if the file has that word, and otherwise runs it. */
#include <process.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

static int has_word(const char *path, const char *word) {
    static char text[1 << 20];
    FILE *file = fopen(path, "rb");
    return file && fread(text, 1, sizeof text - 1, file) && strstr(text, word);
}

static int interpret(const char *path) {
    char command[1000];
    snprintf(command, sizeof command, "lrec run --direct --strategy cbv \"%s\"", path);
    return system(command);
}

int main(int count, char **arguments) {
    if (count < 2) return 2;
    if (count == 4 && !has_word(arguments[3], arguments[2])) return interpret(arguments[3]);
    const char *way = arguments[1];
    if (!strcmp(way, "crash")) RaiseException(EXCEPTION_INT_DIVIDE_BY_ZERO, 0, 0, NULL);
    /* Wine 8 ends a real overflow with the status 0, so this raises what Windows would. */
    if (!strcmp(way, "overflow")) RaiseException(EXCEPTION_STACK_OVERFLOW, 0, 0, NULL);
    if (!strcmp(way, "flood")) while (fputs("more and more", stdout) != EOF) {}
    if (!strcmp(way, "hang")) _spawnl(_P_WAIT, arguments[0], "misbehave", "sleep", NULL);
    if (!strcmp(way, "sleep")) {
        /* Until this process ends, the file cannot be deleted. */
        fopen("asleep", "w");
        Sleep(120 * 1000);
    }
    return 2;
}
