/* The release that both programs report. The Makefile reads it from here. */
#ifndef FORMATS_BASE_VERSION_H
#define FORMATS_BASE_VERSION_H

#define FREELAT_VERSION "1.3.0"

#endif
