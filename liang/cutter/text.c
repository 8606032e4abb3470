/* Running text to its words, in the steps of text/running.py, and then to their cuts.
 *
 * A block is matched as one long word, in which all that lies between words is an edge mark:
 *
 *     text       (woorden, en
 *     symbols   ..woorden..en.
 */
#include "cutter.h"

#define BLOCK 65536        /* characters, and then on to the next space */
#define LEAST_IN_ONE_GO 64 /* characters; fewer are matched a word at a time */
#define LEAST_WITHOUT_GIL 4096
#define IS_CUT KNOWN /* cleared in a word's `seen` when Python must cut it */

typedef struct {
    Stretch stretch;
    Cutter *cutter;
    PyObject *text, *cuts;
    Py_ssize_t start, min_length; /* where the block starts in the text */
    int skip_capitalized, word_count, compound_count;
    Span *chunks, *words;
    uint8_t *levels;
    uint32_t *outputs;
    int16_t *scratch;
} Scan;

/* ---- Finding the words. This needs the GIL. */

/* Sets the symbols, and the `end` and `seen` of each chunk. Returns how many there are, empty
 * ones included. Where a chunk ends takes no branch, as that could not be predicted. */
static inline int find_chunks_in(Scan *scan, const int kind)
{
    Cutter *cutter = scan->cutter;
    const void *data = scan->stretch.data;
    uint16_t *symbols = scan->stretch.symbols;
    Span *chunk = scan->chunks;
    int count = (int)scan->stretch.count;
    uint32_t seen = 0;
    for (int at = 0; at < count; at++) {
        const Character *character =
            look_up(cutter, &cutter->text_table, PyUnicode_READ(kind, data, at));
        if (!character)
            return -1;
        uint32_t classes = character->classes, is_space = classes & SPACE;
        symbols[at] = character->symbol;
        chunk->end = at;
        chunk->seen = seen;
        chunk += is_space;
        seen = (seen | classes) & (is_space - 1);
    }
    *chunk = (Span){0, count, seen};
    return (int)(chunk - scan->chunks) + 1;
}

static int find_chunks(Scan *scan)
{
    int kind = scan->stretch.kind;
    return kind == PyUnicode_1BYTE_KIND   ? find_chunks_in(scan, PyUnicode_1BYTE_KIND)
           : kind == PyUnicode_2BYTE_KIND ? find_chunks_in(scan, PyUnicode_2BYTE_KIND)
                                          : find_chunks_in(scan, PyUnicode_4BYTE_KIND);
}

static PyObject *text_of(const Scan *scan, Span span)
{
    return PyUnicode_Substring(scan->text, scan->start + span.start, scan->start + span.end);
}

/* One hyphen is too common in prose to ask Python about. */
static inline int may_start_address(const Stretch *s, int at)
{
    return classes_at(s, at) & SIGN && classes_at(s, at + 1) & AFTER_SIGN &&
           (PyUnicode_READ(s->kind, s->data, at) != '-' ||
            PyUnicode_READ(s->kind, s->data, at + 1) == '-');
}

static int is_address(const Scan *scan, Span chunk)
{
    int at = chunk.start;
    while (at + 1 < chunk.end && !may_start_address(&scan->stretch, at))
        at++;
    if (at + 1 >= chunk.end)
        return 0;
    PyObject *text = text_of(scan, chunk);
    PyObject *answer = text ? PyObject_CallOneArg(scan->cutter->is_address, text) : NULL;
    int is_true = answer ? PyObject_IsTrue(answer) : -1;
    Py_XDECREF(text);
    Py_XDECREF(answer);
    return is_true;
}

static inline void add_word(Scan *scan, Span word)
{
    if (word.seen & KEEPS_WHOLE && word.seen & PROSE_SIGN)
        word.seen = (word.seen & ~KEEPS_WHOLE) | REFOLDS; /* Python decides */
    if (word.end - word.start <= MAX_WORD && !(word.seen & KEEPS_WHOLE)) {
        scan->words[scan->word_count++] = word;
        scan->compound_count += (word.seen & SPLITS) != 0;
    }
}

static void find_words_in(Scan *scan, Span chunk)
{
    Stretch *s = &scan->stretch;
    for (int at = chunk.start; at < chunk.end;) {
        if (!(classes_at(s, at) & STARTS)) {
            s->symbols[at++] = scan->cutter->edge;
            continue;
        }
        Span word = {at, at, 0};
        for (uint32_t base = 0; at < chunk.end; at++) {
            uint32_t classes = classes_at(s, at);
            if (!(classes & GOES_ON) &&
                !(classes & LINKS_RUNS && at + 1 < chunk.end && classes_at(s, at + 1) & STARTS))
                break;
            word.seen |= classes | (base & SMALL && classes & UPPER ? KEEPS_WHOLE : 0);
            base = classes & MARK ? base : classes;
        }
        word.end = at;
        add_word(scan, word);
    }
}

static int find_words(Scan *scan)
{
    int chunk_count = find_chunks(scan);
    scan->word_count = scan->compound_count = 0;
    for (int i = 0, start = 0; i < chunk_count; start = scan->chunks[i++].end + 1) {
        Span chunk = {start, scan->chunks[i].end, scan->chunks[i].seen};
        if (chunk.start == chunk.end || chunk.end - chunk.start > scan->cutter->longest_chunk)
            continue;
        if (!(chunk.seen & (NOT_LETTER | UPPER))) {
            add_word(scan, chunk);
            continue;
        }
        int stays_whole = chunk.seen & SIGN ? is_address(scan, chunk) : 0;
        if (stays_whole < 0)
            return -1;
        if (!stays_whole)
            find_words_in(scan, chunk);
    }
    return chunk_count < 0 ? -1 : 0;
}

/* ---- Cutting them */

/* Clears the runs of letters that stay whole. False for one that may be a Roman numeral. */
static int judge_runs(Scan *scan, Span word)
{
    Stretch *s = &scan->stretch;
    for (int start = word.start, end; start < word.end; start = end + 1) {
        uint32_t in_all = LETTER | ROMAN, has_cut = 0;
        for (end = start; end < word.end && classes_at(s, end) & LETTER; end++) {
            in_all &= classes_at(s, end);
            has_cut |= s->marks[end + 1] & 1;
        }
        if (!has_cut)
            continue;
        if ((scan->skip_capitalized && classes_at(s, start) & CAPITAL) ||
            (scan->min_length > 0 && count_clusters(s, start, end) < scan->min_length))
            memset(s->marks + start + 1, 0, end - start);
        else if (in_all & ROMAN)
            return 0;
    }
    return 1;
}

static void match_block(Scan *scan)
{
    Stretch *s = &scan->stretch;
    const Cutter *cutter = scan->cutter;
    const Trie *trie = first_trie(cutter, s->trie);
    s->levels = NULL;
    /* A pattern with an edge mark inside would match across two words. */
    if (s->count < LEAST_IN_ONE_GO || trie->has_inner_edge ||
        (cutter->part_trie && !cutter->source_trie) ||
        2 * scan->compound_count >= scan->word_count)
        return;
    s->symbols[-1] = s->symbols[s->count] = s->symbols[s->count + 1] = cutter->edge;
    trie_walk_words(trie, s->symbols - 1, s->count + 2, cutter->edge, scan->outputs - 1);
    Walk walk = {s->symbols - 1, scan->outputs - 1, s->count + 2,
                 s->sums - 1,    scan->scratch,     s->wants_joints};
    trie_breaks(trie, walk, cutter->cutoff, scan->levels - 1);
    s->levels = scan->levels;
    s->outputs = scan->outputs;
    s->next_watched = -1;
    if (cutter->source_trie && !s->wants_joints && cutter->cutoff == cutter->worth[SURE]) {
        s->signs = (uint8_t *)scan->scratch; /* levels need none */
        sift_block(s);
        memset(s->sums, 0, s->count * sizeof *s->sums);
    }
}

static void cut_words(Scan *scan)
{
    uint32_t judged = scan->min_length > 0 ? KNOWN : scan->skip_capitalized ? CAPITAL : ROMAN;
    match_block(scan);
    for (Span *word = scan->words; word < scan->words + scan->word_count; word++)
        if (!cut_word(&scan->stretch, *word) || (word->seen & judged && !judge_runs(scan, *word)))
            word->seen &= ~IS_CUT;
}

static int ask_python(Scan *scan, Span word)
{
    /* In text, a word of small letters has just the cuts that it has alone. */
    int is_as_alone =
        !(word.seen & (REFOLDS | NOT_LETTER | UPPER | CAPITAL | KEEPS_WHOLE | WIDE)) &&
        word.end - word.start >= scan->min_length;
    PyObject *text = text_of(scan, word), *asked = NULL;
    if (text)
        asked = is_as_alone ? revised_cuts(scan->cutter, text)
                            : PyObject_CallFunction(scan->cutter->ask_text_word, "OnO", text,
                                                    scan->min_length,
                                                    scan->skip_capitalized ? Py_True : Py_False);
    Py_XDECREF(text);
    int result = !asked ? -1
                 : scan->cuts
                     ? append_shifted(scan->cuts, asked, scan->start + word.start)
                     : mark_plain(asked, scan->stretch.marks + word.start, word.end - word.start);
    Py_XDECREF(asked);
    return result;
}

static int cut_block(Scan *scan)
{
    if (find_words(scan) < 0)
        return -1;
    PyThreadState *thread = scan->stretch.count >= LEAST_WITHOUT_GIL ? PyEval_SaveThread() : NULL;
    cut_words(scan);
    if (thread)
        PyEval_RestoreThread(thread);
    for (Span *word = scan->words; word < scan->words + scan->word_count; word++)
        if (!(word->seen & IS_CUT)
                ? ask_python(scan, *word) < 0
                : scan->cuts && append_cuts(scan->cuts, &scan->stretch, *word, scan->start) < 0)
            return -1;
    return PyErr_CheckSignals();
}

static Py_ssize_t end_of_block(Scan *scan)
{
    Py_ssize_t length = PyUnicode_GET_LENGTH(scan->text), end = scan->start + BLOCK;
    for (; end < length; end++) {
        const Character *character =
            look_up(scan->cutter, &scan->cutter->text_table, PyUnicode_READ_CHAR(scan->text, end));
        if (!character)
            return -1;
        if (character->classes & SPACE)
            return end;
    }
    return length;
}

uint8_t *cut_text(Cutter *cutter, PyObject *text, Py_ssize_t min_length, int skip_capitalized,
                  PyObject *cuts)
{
    Py_ssize_t length = PyUnicode_GET_LENGTH(text);
    /* Of a chunk that is too long to cut, a block holds just enough to show that. */
    Py_ssize_t most = Py_MIN(length, BLOCK + cutter->longest_chunk + 1),
               size = most + 4 + SHORT_ROW;
    uint8_t *marks = PyMem_Calloc(length + SPARE_MARKS, 1);
    Span *spans = PyMem_Malloc(size * (2 * sizeof(Span) + 2 * 4 + 2 * 2 + 1) + ROW);
    if (!marks || !spans) {
        PyMem_Free(marks);
        PyMem_Free(spans);
        return (uint8_t *)PyErr_NoMemory();
    }
    /* The arrays share one allocation, the widest first. Each has an entry for the edge at -1. */
    uint32_t *outputs = (uint32_t *)(spans + 2 * size);
    int32_t *sums = (int32_t *)(outputs + size);
    uint16_t *symbols = (uint16_t *)(sums + size);
    Scan scan = {
        .stretch = {.cutter = cutter,
                    .trie = trie_for(cutter->trie, length),
                    .table = &cutter->text_table,
                    .kind = PyUnicode_KIND(text),
                    .keeps_readable = 1,
                    .wants_respelled = cuts != NULL,
                    .wants_joints = cuts || cutter->joints_only,
                    .symbols = symbols + 1,
                    .sums = sums + 1},
        .cutter = cutter,
        .text = text,
        .cuts = cuts,
        .min_length = min_length,
        .skip_capitalized = skip_capitalized,
        .chunks = spans,
        .words = spans + size,
        .levels = (uint8_t *)(symbols + 2 * size) + ROW + 1,
        .scratch = (int16_t *)(symbols + size) + SHORT_ROW,
        .outputs = outputs + 1,
    };
    for (Py_ssize_t end; marks && scan.start < length; scan.start = end) {
        end = end_of_block(&scan);
        scan.stretch.count = Py_MIN(end - scan.start, most);
        scan.stretch.data = (const char *)PyUnicode_DATA(text) + scan.start * scan.stretch.kind;
        scan.stretch.marks = marks + scan.start;
        if (end < 0 || cut_block(&scan) < 0) {
            PyMem_Free(marks);
            marks = NULL;
        }
    }
    PyMem_Free(spans);
    return marks;
}
